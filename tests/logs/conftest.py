import csv
import io

import pytest


@pytest.fixture(scope="session")
def send(client):
    def send(content, /, **query):
        return client.post("/api/v1/files", data=content, query_string=query, buffered=True)

    return send


@pytest.fixture(scope="session")
def table(send):
    """The answer's rows, header first."""

    def table(content, /, delimiter=",", **query):
        response = send(content, **query)
        assert response.status_code == 200, response.text
        return list(csv.reader(io.StringIO(response.text), delimiter=delimiter))

    return table


@pytest.fixture(scope="session")
def outputs(table):
    """The new columns' numbers, for the rows that have them."""

    def outputs(content, /, **options):
        header, *rows = table(content, **options)
        first = next(place for place, name in enumerate(header) if name.startswith("out_"))
        good = (row[first:-1] for row in rows if not row[-1])
        return [[float(cell.replace(",", ".")) for cell in row] for row in good]

    return outputs
