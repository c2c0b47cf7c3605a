# The centre's settings. Every value shown is the default; docs/settings.md lists them all.
# Secrets go in .env, not here: `croiif init` asks for them and writes that file.

data_dir: data
timezone: America/Tegucigalpa
region: [Copán, Lempira, Ocotepeque]

# The HTTPS address at which Twilio, and the console's users, reach this service.
# public_url: https://croiif.example.org

telegram:
  mode: polling

schedule:
  enabled: true
  summary_day: mon
  summary_time: "07:00"

timers:
  acknowledge_seconds: 300
  par_seconds: 60
  mayday_repeat_seconds: 60

# What is tried, in turn, each time acknowledge_seconds pass without an answer.
escalation:
  ladder: [other_channel, next_person, call]

# A fire belongs to the nearest seat in its department. Add `municipalities: [...]` to a COIIF to
# give it those instead. Candelaria is assumed from its code.
coiifs:
  - {name: Santa Rosa, code: SRC, seat: Santa Rosa de Copán, department: Copán}
  - {name: Santa Rita, code: SRI, seat: Santa Rita, department: Copán}
  - {name: Gracias, code: GRA, seat: Gracias, department: Lempira}
  - {name: Zona Sur de Lempira, code: CAND, seat: Candelaria, department: Lempira}
  - {name: Ocotepeque, code: OCO, seat: Ocotepeque, department: Ocotepeque}
