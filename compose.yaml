# Two processes on one PostgreSQL. Put POSTGRES_PASSWORD (letters and digits) and the
# CROIIF_ settings in .env, and an HTTPS proxy in front of ports 8000 and 8001.
services:
  database:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: croiif
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes: [database:/var/lib/postgresql/data]
    healthcheck:
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, croiif]
      interval: 5s

  first: &croiif
    build: .
    restart: unless-stopped
    depends_on:
      database: {condition: service_healthy}
    env_file: .env
    environment:
      CROIIF_DATABASE_URL: postgresql://croiif:${POSTGRES_PASSWORD}@database/croiif
    volumes:
      - centre:/centre
      - ./config.yaml:/centre/config.yaml:ro
    ports: ["127.0.0.1:8000:8000"]

  second:
    <<: *croiif
    ports: ["127.0.0.1:8001:8000"]

volumes:
  database:
  centre:
