web: gunicorn --config python:webapp.web.gunicorn_config "webapp:create_app()"
