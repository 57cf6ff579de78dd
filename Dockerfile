FROM node:20-bookworm-slim
WORKDIR /app
RUN chown node:node /app
USER node
COPY --chown=node:node package.json package-lock.json .npmrc ./
RUN npm ci
COPY --chown=node:node . .
RUN npm run build
ENTRYPOINT ["node", "bin/laneshare.js"]
CMD ["start", "--host", "0.0.0.0"]
