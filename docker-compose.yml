# Put POSTGRES_PASSWORD and LANESHARE_SECRET in a .env file first: `openssl rand -hex 32` makes a good value for each.
# The first-run link appears in `docker compose logs web`.

x-laneshare: &laneshare
  build: .
  init: true
  restart: unless-stopped
  depends_on:
    postgres:
      condition: service_healthy
  environment:
    DATABASE_URL: postgresql://laneshare:${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD}@postgres/laneshare
    LANESHARE_SECRET: ${LANESHARE_SECRET:?set LANESHARE_SECRET}
    LANESHARE_URL: ${LANESHARE_URL:-http://localhost:3000}

services:
  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: laneshare
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: ["CMD", "pg_isready", "-h", "127.0.0.1", "-U", "laneshare"]
      interval: 3s
      retries: 20

  web:
    <<: *laneshare
    command: ["start", "--host", "0.0.0.0", "--no-worker"]
    ports:
      - 127.0.0.1:3000:3000

  worker:
    <<: *laneshare
    command: ["worker"]

volumes:
  database:
