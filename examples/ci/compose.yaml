# Copy beside your package.json, with isosim in vendor/isosim. This file has not been run.
#   docker compose up --exit-code-from tests
services:
  isosim:
    build: vendor/isosim
    environment:
      ISOSIM_TOKEN: &token choose-one
      ISOSIM_CERT_NAME: isosim
    healthcheck:
      test: [CMD, python, -c, "import urllib.request as r; r.urlopen('http://127.0.0.1:8150/_isosim/health')"]
      interval: 1s
      retries: 30

  tests:
    image: node:20
    working_dir: /project
    volumes: [".:/project"]
    command: npm test
    environment:
      ISOSIM_SERVER: http://isosim:8150
      ISOSIM_TOKEN: *token
    depends_on:
      isosim: {condition: service_healthy}

networks:
  default:
    internal: true # The containers reach each other, and no real ISO.
