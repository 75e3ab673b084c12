# One image for every service; `teal serve --only NAME` chooses. Build it from the repository's root.
FROM node:20-bookworm-slim AS build
WORKDIR /source
COPY . .
RUN npm ci && npm pack --ignore-scripts --pack-destination /tmp

FROM node:20-bookworm-slim
COPY --from=build /tmp/teal-admin-*.tgz /tmp/
RUN npm install --global /tmp/teal-admin-*.tgz && rm -rf /tmp/* /root/.npm
USER node
# Mount a project with its admin.config.ts here.
WORKDIR /project
EXPOSE 4400
ENTRYPOINT ["teal"]
CMD ["serve", "--host", "0.0.0.0"]
