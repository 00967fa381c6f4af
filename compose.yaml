# The gateway with Postgres and a TLS proxy. docs/operations.md says what goes into .env.
services:
  proxy:
    image: caddy:2
    restart: unless-stopped
    ports: ["80:80", "443:443"]
    environment:
      DOMAIN: ${DOMAIN:?Set DOMAIN in .env}
    volumes:
      - ./deploy/Caddyfile:/etc/caddy/Caddyfile:ro
      - certificates:/data

  gateway:
    build: .
    restart: unless-stopped
    environment:
      PUBLIC_URL: https://${DOMAIN}
      DATABASE_URL: postgres://shopimporter:${POSTGRES_PASSWORD}@database/shopimporter
      ADMIN_TOKEN: ${ADMIN_TOKEN:?Set ADMIN_TOKEN in .env}
      SECRET_KEY: ${SECRET_KEY:?Set SECRET_KEY in .env}
      METRICS_TOKEN: ${METRICS_TOKEN:-}
    depends_on:
      database:
        condition: service_healthy

  database:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: shopimporter
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      # Over TCP: while it creates the database, Postgres answers on its socket alone.
      test: ["CMD", "pg_isready", "--host", "127.0.0.1", "--username", "shopimporter"]
      interval: 2s
      retries: 30

volumes:
  certificates:
  database:
