"""The 24 points of the RIF (Anexo 1 of the general protocol), with the form's own options."""

from math import inf

from protocol.forms import Field, Kind, option

_PASTURE = "pasto, pastizal, zacate, zacatera, potrero, grama"
_FUELS = (
    option("Pasto", _PASTURE),
    option("Matorral", "guamil, charral, monte, maleza, arbustos"),
    option("Arbolada Pesada", "arbolada, arbolado pesado"),
    option(
        "Desechos bajo arbolado (Hojarasca, ramas, etc.)",
        "desechos bajo arbolado, hojarasca, ramas, hojas, bajo arbolado",
    ),
    option("Desechos – residuo maderero", "residuo maderero, residuos, madera"),
    option("Árboles secos en pie", "arboles secos, palos secos"),
    option("Troncos/Material Orgánico", "troncos, material organico"),
)
_COMPASS = (
    option("Norte", "n"),
    option("Sur", "s"),
    option("Este", "e, oriente"),
    option("Oeste", "o, poniente, occidente"),
    option("Plano", "plana, sin viento, no hay viento"),
)

FIELDS = (
    Field("1", Kind.PLACE),
    Field("2", Kind.TEXT),
    Field("3", Kind.POINT),
    Field("4", Kind.TEXT),
    Field(
        "5",
        Kind.AREA,
        (
            option("Mancha", bounds=(0, 0.25)),
            option("1/4 - 1/2 ha", bounds=(0.25, 0.5)),
            option("1/2 - 1 ha", bounds=(0.5, 1)),
            option("2 - 3 ha", bounds=(2, 3)),
            option("4 - 5 ha", bounds=(4, 5)),
        ),
    ),
    Field(
        "6",
        Kind.MANY,
        (
            option("Pino", "pinar, ocote, ocotal"),
            option("Roble", "robledal, encino"),
            option("Otras latifoliadas", "latifoliadas, latifoliado, hoja ancha"),
            option("Pastos", _PASTURE),
        ),
    ),
    Field("7", Kind.MANY, (*_FUELS, option("Re-Producción", "reproduccion, regeneracion"))),
    Field(
        "8",
        Kind.MANY,
        (*_FUELS, option("Reproducción", "regeneracion"), option("Igual", "lo mismo, el mismo")),
    ),
    Field(
        "9",
        Kind.MANY,
        (
            option("Ardiendo"),
            option("Moviéndose lentamente", "lento, lentamente, despacio"),
            option("Moviéndose rápidamente", "rapido, rapidamente"),
            option("Produciendo focos secundarios", "focos secundarios, focos"),
            option("Incendio quemando copas de árboles", "copas, de copa"),
        ),
    ),
    Field(
        "10",
        Kind.ONE,
        (
            option("Cima", "arriba, cumbre, filo"),
            option("Medio", "media, media ladera, mitad"),
            option("Inferior", "abajo, baja, bajo, pie"),
        ),
    ),
    Field("11", Kind.ONE, _COMPASS),
    Field(
        "12",
        Kind.ONE,
        (
            option("Plano", "plana"),
            option("Medio", "media, moderada, moderado"),
            option("Escarpado", "escarpada, empinado, empinada"),
        ),
    ),
    Field("13", Kind.ONE, _COMPASS),
    Field(
        "14",
        Kind.ONE,
        (
            option("Calma", "calmo, calmado, sin viento, no hay viento"),
            option("Bajo", "baja, suave, leve, poco"),
            option("Medio", "media, moderado, moderada"),
            option("Fuerte", "alto, alta, mucho"),
        ),
    ),
    Field(
        "15",
        Kind.ONE,
        (
            option("Menos de 1 m", "menos de 1, menos de un metro", (0, 0.99)),
            option("1-2 m", bounds=(1, 2.5)),
            option("3-5 m", bounds=(2.5, 5)),
            option("5-10 m", bounds=(5, 10)),
            option("Más de 10 m", "mas de 10, mas de diez", (10, inf)),
        ),
    ),
    Field(
        "16",
        Kind.ONE,
        (
            option("Ninguna", "ninguno, nada, nulo"),
            option("Bajo 0-5 ha", "bajo, baja", (0, 5.5)),
            option("Moderado 6-10 ha", "moderado, moderada, medio, media", (5.5, 10)),
            option("Alto 10-50 ha", "alto, alta", (10, 50)),
            option("Muy alto 50+ ha", "muy alto, muy alta", (50, inf)),
        ),
    ),
    Field("17", Kind.TEXT),
    Field(
        "18",
        Kind.MANY,
        (
            option("Hogares", "casas, viviendas"),
            option("Mejoras/Infraestructura", "mejoras, infraestructura, cercos, antenas"),
            option("Cultural/Histórico", "cultural, historico, arqueologico, ruinas"),
            option("Cuenca", "microcuenca, fuente de agua"),
            option("Plantación", "cafetal, cultivos, milpa"),
        ),
        other=True,
    ),
    Field(
        "19",
        Kind.MANY,
        (
            option("Pirómano", "mano criminal, intencional"),
            option("Colmenero", "colmena"),
            option("Quema agrícola", "agricola"),
            option("Leñateros", "lenadores"),
            option("Quema basura", "basura"),
            option("Quema ganadero", "ganadero, ganadera"),
            option("Desechos – residuos de madera", "desechos, residuos"),
            option("Relámpago", "rayo"),
            option("Desconocido", "desconocida, no se sabe"),
        ),
        other=True,
    ),
    Field(
        "20",
        Kind.MANY,
        (
            option("Árboles Secos", "palos secos"),
            option("Líneas eléctricas", "cables, tendido electrico, lineas"),
            option("Interface Urbana", "interface, interfase, interfaz"),
            option("Mat- Peligrosos", "materiales peligrosos, quimicos"),
            option("Minas"),
            option(
                "Intervención de otros actores no asignado al incendio", "otros actores, curiosos"
            ),
        ),
        other=True,
    ),
    Field("21", Kind.TEXT),
    Field("22", Kind.TEXT, like_news=True),
    Field("23", Kind.STORY),
    Field("24", Kind.TIMES),
)

POINTS = {field.key: field for field in FIELDS}

# What the first commander tells the centre on arrival.
INITIAL_CONDITIONS = tuple(POINTS[key] for key in ("1", "2", "3", "4", "5", "6", "21", "22"))

# Values at risk (point 18) that count as property when fires are ranked.
PROPERTY = frozenset({"Hogares", "Mejoras/Infraestructura"})

# The after-action review: what was planned and what happened, what to keep, what to improve.
RDA = (Field("planned", Kind.STORY), Field("keep", Kind.STORY), Field("improve", Kind.STORY))

ATTACK = Field(
    "attack",
    Kind.MANY,
    (
        option("Directo"),
        option("Indirecto"),
        option("Flancos", "flanco"),
        option("Paralelo"),
        option("Ampliado", "extendido"),
        option("Progresivo"),
        option("Alternado"),
        option("Asignación individual", "individual"),
    ),
)
COMPLEXITY_TYPES = (5, 4, 3)
