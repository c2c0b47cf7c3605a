"""What the SCI 211 and the SCI 202 ask that no other step has already told."""

from protocol.forms import Field, Kind, option

# What a rescue would need comes first, in case the form is left half done.
CHECK_IN = (
    Field("people", Kind.COUNT),
    Field("leader", Kind.TEXT),
    Field("contact", Kind.TEXT),
    Field("institution", Kind.TEXT),
    Field(
        "category",
        Kind.ONE,
        (
            option("Cuadrilla", "brigada"),
            option("Voluntarios", "voluntario, vecinos"),
            option("Personal de mando", "mando, supervisor"),
            option("Vehículo", "carro, camion, cisterna"),
            option("Equipo", "maquina, maquinaria, herramienta"),
            option("Aeronave", "helicoptero, avion, dron"),
        ),
        other=True,
    ),
    Field("unit", Kind.TEXT),
    Field("state", Kind.TEXT),
    Field("departed_from", Kind.STORY),
    Field(
        "travel",
        Kind.ONE,
        (
            option("Terrestre", "tierra, carro, pickup, camion, a pie"),
            option("Aéreo", "aire, helicoptero, avion"),
            option("Marítimo", "mar, lancha"),
        ),
    ),
    Field("kind", Kind.TEXT),
    Field("type", Kind.TEXT),
    Field(
        "team",
        Kind.ONE,
        (
            option("Recurso simple", "simple, solo, no"),
            option("Equipo de Intervención", "ei"),
            option("Fuerza de Tarea", "ft"),
        ),
    ),
    Field("request", Kind.TEXT),
    Field("remarks", Kind.STORY),
)

PLAN = (
    "objectives",
    "strategies",
    "resources",
    "assignments",
    "locations",
    "organisation",
    "communications",
    "medical",
    "weather",
    "safety",
    "vcrz",
)
"""The parts of a plan. Its situation is taken from the fire's own record."""

PLAN_ESSENTIALS = ("objectives", "safety")
PERIOD_HOURS = range(1, 25)
FIRST_PERIOD_HOURS = 12
"""A fire that lasts longer should have a written plan."""
