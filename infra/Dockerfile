# From the repository's root: docker build -f infra/Dockerfile -t empanel .
FROM node:24-bookworm-slim AS build
WORKDIR /source
COPY . .
RUN npm pack --pack-destination /tmp && npm install --global --prefix /opt/empanel /tmp/empanel-*.tgz

FROM node:24-bookworm-slim
COPY --from=build /opt/empanel /opt/empanel
RUN install -d -o node -g node /data
ENV PATH=/opt/empanel/bin:$PATH EMPANEL_HOST=0.0.0.0 EMPANEL_PORT=8080 EMPANEL_DATA=/data
USER node
WORKDIR /data
VOLUME /data
EXPOSE 8080
HEALTHCHECK --interval=10s --timeout=8s --start-period=30s \
  CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.EMPANEL_PORT}/readyz`).then((r) => process.exit(r.ok ? 0 : 1))"]
ENTRYPOINT ["empanel"]
CMD ["serve"]
