FROM python:3.11-slim
ENV PORT=8000 WEB_CONCURRENCY=2 PYTHONUNBUFFERED=1
WORKDIR /app
COPY requirements.txt ./
RUN pip install --no-cache-dir -r requirements.txt
COPY webapp webapp
COPY templates templates
COPY static static
USER nobody
EXPOSE 8000
CMD ["gunicorn", "--config", "python:webapp.web.gunicorn_config", "webapp:create_app()"]
