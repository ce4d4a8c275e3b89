services:
  - type: web
    name: euler-angles
    runtime: python
    buildCommand: pip install -r requirements.txt
    startCommand: gunicorn --config python:webapp.web.gunicorn_config "webapp:create_app()"
    healthCheckPath: /healthz
    envVars:
      - key: WEB_CONCURRENCY
        value: "2"
