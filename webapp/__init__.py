"""Euler Angles: any 3D orientation in every form, with the convention spelled out."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from flask import Flask


def create_app() -> "Flask":
    # Imported here so that `webapp.rotations` loads without the web stack.
    from webapp.web.app import build_app

    return build_app()
