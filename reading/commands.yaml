# Chat commands: the intent, and the words that a message may open with to give it.
# `takes` names what may follow the word: a report code, an incident number, or both.
# `alone` commands are also everyday words, so they count only as a whole message.

# Anyone
start: {words: [start]}
humo: {words: [humo, reportar]}
ayuda: {words: [ayuda, help, menu, comandos], alone: true}
cancelar: {words: [cancelar, cancela, salir], alone: true}
atras: {words: [atras, volver, anterior], alone: true}
baja: {words: [baja, stop, darme de baja], alone: true}
alta: {words: [alta, darme de alta], alone: true}
vincular: {words: [vincular], alone: true}
mayday: {words: [mayday]}

# Duty staff
validar: {words: [validar, valido], takes: [report]}
descartar: {words: [descartar, descarto], takes: [report]}
responder: {words: [responder, preguntar], takes: [report]}
unir: {words: [unir], takes: [report, incident]}
separar: {words: [separar], takes: [report]}
silenciar: {words: [silenciar], takes: [report]}
escuchar: {words: [escuchar], takes: [report]}
simulacro: {words: [simulacro], takes: [report]}
pendientes: {words: [pendientes], alone: true}
confirmar: {words: [confirmar], takes: [incident]}
resuelto: {words: [resuelto]}
despachar: {words: [despachar, despacho], takes: [incident]}
anular: {words: [anular], takes: [incident]}
prioridad: {words: [prioridad, prioridades], takes: [incident]}
nivel: {words: [nivel]}
lugar: {words: [lugar]}
agregar: {words: [agregar]}
quitar: {words: [quitar]}
invitar: {words: [invitar]}
suscribir: {words: [suscribir], alone: true}
desuscribir: {words: [desuscribir], alone: true}
costos: {words: [costos], alone: true}

# On a fire
acepto: {words: [acepto, aceptar, aceptado], takes: [incident]}
rechazo: {words: [rechazo, rechazar], takes: [incident]}
salida: {words: [salida], takes: [incident]}
llegada: {words: [llegada], takes: [incident]}
condiciones: {words: [condiciones], takes: [incident]}
ataque: {words: [ataque], takes: [incident]}
complejidad: {words: [complejidad], takes: [incident]}
recursos: {words: [recursos], takes: [incident]}
cubierto: {words: [cubierto, recursos cubiertos], takes: [incident]}
cancelar_recursos: {words: [cancelar recursos], takes: [incident]}
mando: {words: [mando], takes: [incident]}
unificado: {words: [unificado, mando unificado, comando unificado], takes: [incident]}
aviso: {words: [aviso], takes: [incident]}
evacuar: {words: [evacuar], takes: [incident]}
contenido: {words: [contenido], takes: [incident]}
controlado: {words: [controlado], takes: [incident]}
liquidado: {words: [liquidado], takes: [incident]}
reinicio: {words: [reinicio, reactivado], takes: [incident]}
falsa_alarma: {words: [falsa alarma], takes: [incident]}
area: {words: [area, superficie], takes: [incident]}
ronda: {words: [ronda], takes: [incident]}
retiro: {words: [retiro], takes: [incident]}
desmovilizar: {words: [desmovilizar, desmovilizacion], takes: [incident]}
regreso: {words: [regreso], takes: [incident]}
corregir: {words: [corregir, correccion], takes: [incident]}
rif: {words: [rif], takes: [incident]}
rda: {words: [rda], takes: [incident]}
bitacora: {words: [bitacora], takes: [incident]}

# Any member
enterado: {words: [enterado, enterada, enterados, copiado, recibido], takes: [report, incident]}
estado: {words: [estado], takes: [report, incident]}
resumen: {words: [resumen]}
cuadrillas: {words: [cuadrillas], takes: [incident]}
guardia: {words: [guardia], alone: true}
disponible: {words: [disponible, disponibles]}
no_disponible: {words: [no disponible, no disponibles]}
posicion: {words: [posicion]}
panel: {words: [panel], alone: true}
continuar: {words: [continuar, seguir], alone: true}
pausa: {words: [pausa, pausar], alone: true}

# Safety and the command forms
cancelar_mayday: {words: [cancelar mayday, cerrar mayday, fin de mayday], takes: [incident]}
rescate: {words: [rescate, equipo de rescate], takes: [incident]}
fin_evacuacion: {words: [fin de evacuacion, fin de la evacuacion, fin evacuacion, cancelar evacuacion], takes: [incident]}
par: {words: [par], takes: [incident]}
personal: {words: [personal], takes: [incident]}
sector: {words: [sector, sectores], takes: [incident]}
asignar: {words: [asignar], takes: [incident]}
adentro: {words: [adentro], takes: [incident]}
afuera: {words: [afuera], takes: [incident]}
registro: {words: [registro], takes: [incident]}
pai: {words: [pai], takes: [incident]}

# Records
pdf: {words: [pdf], takes: [incident]}
expediente: {words: [expediente], takes: [incident]}
prensa: {words: [prensa]}
borrar: {words: [borrar datos, borrar mis datos], takes: [report]}
