# Put POSTGRES_PASSWORD and LANESHARE_SECRET in a .env file first: `openssl rand -hex 32` makes a good value for each.
# Any other setting below can go there too. The first-run link appears in `docker compose logs web`.

x-laneshare: &laneshare
  build: .
  init: true
  restart: unless-stopped
  read_only: true
  depends_on:
    postgres:
      condition: service_healthy
  environment:
    DATABASE_URL: postgresql://laneshare:${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD}@postgres/laneshare
    LANESHARE_SECRET: ${LANESHARE_SECRET:?set LANESHARE_SECRET}
    LANESHARE_URL: ${LANESHARE_URL:-http://localhost:3000}
    LANESHARE_TRUST_PROXY: ${LANESHARE_TRUST_PROXY:-}
    LANESHARE_LOG: ${LANESHARE_LOG:-}
    LANESHARE_IDLE_MINUTES: ${LANESHARE_IDLE_MINUTES:-}
    LANESHARE_SESSION_HOURS: ${LANESHARE_SESSION_HOURS:-}
    LANESHARE_API_RATE: ${LANESHARE_API_RATE:-}
    SMTP_URL: ${SMTP_URL:-}
    SMTP_FROM: ${SMTP_FROM:-}
    OIDC_ISSUER: ${OIDC_ISSUER:-}
    OIDC_CLIENT_ID: ${OIDC_CLIENT_ID:-}
    OIDC_CLIENT_SECRET: ${OIDC_CLIENT_SECRET:-}
    OIDC_NAME: ${OIDC_NAME:-}
    OIDC_TRUST_EMAILS_FROM: ${OIDC_TRUST_EMAILS_FROM:-}

services:
  postgres:
    image: postgres:17
    restart: unless-stopped
    # A failed statement and its error quote members' figures, so they stay out of the log.
    command:
      [
        "postgres",
        "-c",
        "log_min_messages=log",
        "-c",
        "log_min_error_statement=panic",
        "-c",
        "log_error_verbosity=terse",
      ]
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
    healthcheck:
      test: ["CMD", "node", "-e", "fetch('http://127.0.0.1:3000/api/health').then((r) => process.exit(r.ok ? 0 : 1))"]
      interval: 15s
      start_period: 60s

  worker:
    <<: *laneshare
    command: ["worker"]

volumes:
  database:
