FROM python:3.11-slim AS build
COPY . /source
RUN python -m venv /opt/spellbot && /opt/spellbot/bin/pip install --no-cache-dir /source

FROM python:3.11-slim
COPY --from=build /opt/spellbot /opt/spellbot
RUN useradd --uid 10001 --create-home --home-dir /data spellbot
# A number, so that Kubernetes can tell that it is not root.
USER 10001
# Mount a volume here to keep SQLite. None is declared, since Railway would refuse the file.
WORKDIR /data
ENV PATH=/opt/spellbot/bin:$PATH \
    DATABASE_URL=sqlite:////data/spellbot.db \
    PORT=8080
EXPOSE 8080
HEALTHCHECK --interval=30s --timeout=5s --start-period=20s \
    CMD ["python", "-c", "import http.client, os; bot = http.client.HTTPConnection('127.0.0.1', int(os.environ['PORT'])); bot.request('GET', '/healthz'); raise SystemExit(bot.getresponse().status != 200)"]
CMD ["spellbot", "serve"]
