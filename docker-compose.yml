# Everything:            EMPANEL_ADMIN_TOKEN=... docker compose up --build
# With the notifier:     EMPANEL_ADMIN_TOKEN=... EMPANEL_SMTP_URL=... EMPANEL_MAIL_FROM=... EMPANEL_PUBLIC_URL=... \
#                        docker compose --profile messages up --build
# Only Kafka and Redis:  docker compose up kafka redis
# No Kafka or Redis:     docker compose up --build embedded
# Ports are published on loopback alone. A setting that names a file or a folder needs a volume that holds it.
name: empanel

x-access: &access
  EMPANEL_ADMIN_TOKEN: ${EMPANEL_ADMIN_TOKEN:-}
  EMPANEL_LINK_SECRET: ${EMPANEL_LINK_SECRET:-}
  EMPANEL_PUBLIC_URL: ${EMPANEL_PUBLIC_URL:-http://localhost:8080}
  # A variable with no value here is passed on only if it is set.
  TZ:
  EMPANEL_DIRECTORY_KEY:
  EMPANEL_LOG_LEVEL:
  EMPANEL_CATALOGS:
  EMPANEL_LINK_DAYS:
  EMPANEL_RATE_LIMIT:
  EMPANEL_PROXIES:
  EMPANEL_UPLOAD_MIB:
  EMPANEL_IDLE_MINUTES:
  EMPANEL_ERASE_AFTER_DAYS:
  EMPANEL_SMTP_URL:
  EMPANEL_SMTP_PASSWORD:
  EMPANEL_SMTP_CA_FILE:
  EMPANEL_SMTP_OAUTH_URL:
  EMPANEL_SMTP_OAUTH_CLIENT_ID:
  EMPANEL_SMTP_OAUTH_CLIENT_SECRET:
  EMPANEL_SMTP_OAUTH_SCOPE:
  EMPANEL_SMTP_OAUTH_REFRESH_TOKEN:
  EMPANEL_DKIM_KEY_FILE:
  EMPANEL_DKIM_SELECTOR:
  EMPANEL_MAIL_FROM:
  EMPANEL_WEBHOOK_URL:
  EMPANEL_WEBHOOK_SECRET:
  EMPANEL_QUIET_HOURS:
  EMPANEL_SEND_RATE:
  EMPANEL_OIDC_ISSUER:
  EMPANEL_OIDC_CLIENT_ID:
  EMPANEL_OIDC_CLIENT_SECRET:
  EMPANEL_OIDC_SCOPES:
  EMPANEL_OIDC_ROLES_CLAIM:
  EMPANEL_OIDC_ROLES:
  EMPANEL_TOPIC_PREFIX:
  EMPANEL_PARTITIONS:

x-service: &service
  build:
    context: .
    dockerfile: infra/Dockerfile
  init: true
  restart: unless-stopped
  stop_grace_period: 40s
  environment:
    <<: *access
    EMPANEL_KAFKA: kafka:19092
    EMPANEL_REDIS: redis://redis:6379
  depends_on:
    kafka:
      condition: service_healthy
    redis:
      condition: service_healthy
  healthcheck:
    test: [CMD, node, -e, "fetch('http://127.0.0.1:8080/readyz').then((r) => process.exit(r.ok ? 0 : 1))"]
    interval: 10s
    timeout: 8s
    start_period: 30s

services:
  kafka:
    image: apache/kafka:4.2.1
    restart: unless-stopped
    ports: ["127.0.0.1:9092:9092"]
    environment:
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_LISTENERS: INSIDE://:19092,HOST://:9092,CONTROLLER://:9093
      KAFKA_ADVERTISED_LISTENERS: INSIDE://kafka:19092,HOST://127.0.0.1:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: INSIDE:PLAINTEXT,HOST:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: INSIDE
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      # With no second broker, only the disk can keep an acknowledged record through a power cut.
      KAFKA_LOG_FLUSH_INTERVAL_MESSAGES: 1
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: 0
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: 1
    volumes: ["kafka:/var/lib/kafka/data"]
    healthcheck:
      test: [CMD, /opt/kafka/bin/kafka-topics.sh, --bootstrap-server, "localhost:19092", --list]
      interval: 10s
      timeout: 20s
      start_period: 60s

  redis:
    image: redis:7-alpine
    restart: unless-stopped
    command: [redis-server, --maxmemory-policy, noeviction]
    ports: ["127.0.0.1:6379:6379"]
    volumes: ["redis:/data"]
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 5s

  menu-publisher:
    <<: *service
    command: [serve, --only, menu-publisher]

  availability-ledger:
    <<: *service
    command: [serve, --only, availability-ledger]

  metrics:
    <<: *service
    command: [serve, --only, metrics]

  notifier:
    <<: *service
    profiles: [messages]
    command: [serve, --only, notifier]

  gateway:
    <<: *service
    command: [serve, --only, gateway]
    ports: ["127.0.0.1:8080:8080"]

  embedded:
    <<: *service
    profiles: [embedded]
    command: [serve]
    environment: *access
    depends_on: {}
    ports: ["127.0.0.1:8080:8080"]
    volumes: ["data:/data"]

volumes:
  data:
  kafka:
  redis:
