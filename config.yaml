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
