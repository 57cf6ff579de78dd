# Debian and not Alpine, because the embedded PostgreSQL needs glibc.
FROM node:24-bookworm-slim AS build
WORKDIR /source
COPY package.json package-lock.json .npmrc ./
RUN npm ci --ignore-scripts
COPY . .
# The image holds what `npm pack` holds, with the very packages of the lock file.
RUN npm pack \
  && tar -xzf laneshare-*.tgz \
  && cp package-lock.json .npmrc package \
  && cd package \
  && npm ci --omit=dev --ignore-scripts

FROM node:24-bookworm-slim
COPY --from=build /source/package /app
RUN ln -s /app/bin/laneshare.js /usr/local/bin/laneshare && install -d -o node -g node /data
USER node
WORKDIR /data
ENV LANESHARE_DATA_DIR=/data
VOLUME /data
EXPOSE 3000
ENTRYPOINT ["laneshare"]
CMD ["start", "--host", "0.0.0.0"]
