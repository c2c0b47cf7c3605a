from actions.safety import check_in, unit_log
from storage import fires
from storage.tables import Assignment


def view(scene, sheet):
    with scene.desk.core.read() as work:
        return sheet(work, fires.incident_by_number(work.session, 2026, 1))


def test_the_tag_board_says_who_is_where(scene):
    scene.carlos.say("sector 1 Norte Luis Pineda")
    assert "sin supervisor" in scene.carlos.say("sector 1 Santa Rosa")
    scene.luis.say("asignar 1 Rosa norte abrir ronda")
    assert "«abrir ronda». Supervisa Luis Pineda" in scene.rosa.news()[0]
    scene.rosa.say("adentro")
    scene.luis.say("adentro 1 Luis Gómez sector norte")
    assert scene.elena.say("personal 1").split("\n")[:6] == [
        "Personal en el incendio 2026-0001: 20 personas.",
        "Mando: Carlos Deras",
        "Sector Norte, supervisa Luis Pineda:",
        "• Los Llanos (Luis Pineda), 9 personas",
        "• Rosa Tábora (FFAA), 5 personas: abrir ronda. ADENTRO desde 13:00",
        "• Luis Gómez. ADENTRO desde 13:00",
    ]
    warning = scene.carlos.say("liquidado 1 3 ha")
    assert "ADENTRO de la zona de trabajo: Rosa Tábora, Luis Gómez" in warning
    closing = scene.carlos.say("sí")
    assert "Rosa Tábora (FFAA) ⚠️ ADENTRO, Luis Gómez ⚠️ ADENTRO" in closing
    assert any("Luis Gómez" in each for each in scene.ana.news())
    scene.luis.say("afuera 1 Luis Gómez")
    scene.rosa.say("retiro 1")
    assert "ADENTRO" not in scene.elena.say("personal 1")


def test_a_leader_speaks_only_for_their_own(scene):
    assert "Eso lo anota" in scene.rosa.say("adentro 1 Los Llanos")
    assert "Eso lo anota" in scene.rosa.say("registro 1 Vecinos 4 personas")
    assert "mando" in scene.rosa.say("sector 1 Sur")
    assert "directorio" in scene.desk.stranger().say("personal 1")


def test_someone_inside_with_no_crew_is_counted_warned_and_heard(scene):
    beto = scene.desk.member("Beto Cruz", "combatiente")
    beto.say("adentro 1")
    scene.carlos.say("evacuar 1")
    scene.carlos.say("par 1")
    evacuation, roll_call = beto.news()
    assert "EVACUAR" in evacuation
    assert "PAR" in roll_call
    assert "1 sin novedad" in beto.say("sin novedad")
    beto.say("mayday")
    assert "Beto Cruz" in scene.carlos.news()[-1]


def test_a_leader_completes_the_crews_check_in(scene):
    assert "unidad" in scene.luis.say("registro 1")
    for answer in ("Estación Gracias", "Lempira", "la estación", "1", "brigada", "no sé", "3"):
        scene.luis.say(answer)
    scene.luis.say("B-17")
    assert "quedó guardado" in scene.luis.say("traen motosierra")
    line = view(scene, check_in.sheet).lines[1]
    assert (line.name, line.leader, line.people) == ("Los Llanos", "Luis Pineda", 9)
    assert (line.unit, line.state, line.travel) == ("Estación Gracias", "Lempira", "Terrestre")
    assert (line.type, line.team, line.request) == (None, "Fuerza de Tarea", "B-17")
    assert (line.contact, line.recorded_by) == (scene.luis.number, "Luis Pineda")


def test_a_staging_manager_checks_in_those_with_no_phone(scene):
    beto = scene.desk.member("Beto Cruz", "combatiente")
    scene.carlos.say("registro 1 encargado Beto Cruz")
    beto.say("registro lugar área de espera, escuela")
    beto.say("registro 1 Vecinos de El Sitio 12 personas")
    beto.say("registro Cisterna 0 personas")
    beto.say("registro 1 salida Vecinos de El Sitio")
    assert view(scene, check_in.sheet).people == 20
    beto.say("registro 1 vecinos de el sitio 10 personas")
    sheet = view(scene, check_in.sheet)
    assert (sheet.people, len(sheet.lines)) == (30, 5)
    assert (sheet.place, sheet.prepared_by) == ("área de espera, escuela", "Beto Cruz")


def test_six_hundred_people_in_sixty_crews(scene):
    with scene.desk.core.write() as post:
        post.work.session.add_all(
            Assignment(
                incident_id=1,
                institution=f"Patronato {n}",
                stage="on_scene",
                people=10,
                reached=True,
            )
            for n in range(1, 59)
        )
    assert "600 personas" in scene.carlos.say("personal 1")
    scene.carlos.say("par 1")
    assert "Patronato 5: 10 de 10" in scene.carlos.say("par 1 Patronato 5 10 sin novedad")
    scene.desk.wait(60)
    assert "\n".join(scene.carlos.news()).count("Última posición") == 59


def test_notes_join_the_automatic_log_in_the_order_they_happened(scene):
    scene.desk.wait(3600)
    scene.carlos.say("par 1")
    scene.luis.say("bitácora 1 13:30 cambió el viento")
    note, roll_call = view(scene, unit_log.sheet).activities[-2:]
    assert note.note
    assert "cambió el viento" in note.text
    assert roll_call.text == "PAR solicitado"
