"""Flask: routes, errors, headers, assets and OpenAPI."""
