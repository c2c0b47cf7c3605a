FROM python:3.11-slim

COPY . /src
RUN pip install --no-cache-dir -c /src/constraints.txt '/src[postgres]' \
    && rm -r /src \
    && useradd --system --uid 10001 croiif \
    && install -d -o croiif /centre

# config.yaml, .env and the data folder all live here.
WORKDIR /centre
VOLUME /centre
USER croiif
EXPOSE 8000
HEALTHCHECK --interval=30s --timeout=5s --start-period=30s \
    CMD ["python", "-c", "import urllib.request as r; r.urlopen('http://127.0.0.1:8000/healthz', timeout=4)"]
ENTRYPOINT ["croiif"]
CMD ["serve", "--host", "0.0.0.0"]
