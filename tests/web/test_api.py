import pytest


def test_post_takes_the_same_names_as_json(client, ask):
    body = {"matrix": [[0, -1, 0], [1, 0, 0], [0, 0, 1]], "invert": True, "to_seq": "zxz"}
    response = client.post("/api/v1/convert", json=body)
    assert response.json == ask(matrix="0,-1,0,1,0,0,0,0,1", invert=1, to_seq="zxz")


def test_any_origin_is_allowed(client):
    for response in (client.options("/api/v1/convert"), client.get("/api/v1/convert")):
        assert response.headers["Access-Control-Allow-Origin"] == "*"


def test_view_parameters_change_nothing(ask):
    assert ask(euler="1,2,3", digits=2, layers="none", camera="1,2,3") == ask(euler="1,2,3")


@pytest.mark.parametrize(
    ("method", "path", "body", "status", "field"),
    [
        ("GET", "/api/v1/nothing", None, 404, None),
        ("DELETE", "/api/v1/convert", None, 405, None),
        ("POST", "/api/v1/convert", "{", 400, "body"),
        ("POST", "/api/v1/convert", "[1]", 400, "body"),
        ("POST", "/api/v1/convert", '{"euler": [NaN, 0, 0]}', 400, "body"),
        ("POST", "/api/v1/convert", '{"euler": {"x": 1}}', 400, "euler"),
        ("POST", "/api/v1/convert", '{"euler": [true, 0, 0]}', 400, "euler"),
        pytest.param("POST", "/api/v1/convert", "[" * 9000, 400, "body", id="deep"),
        pytest.param("POST", "/api/v1/convert", " " * 65537, 413, "body", id="large"),
    ],
)
def test_errors_have_one_shape(client, method, path, body, status, field):
    response = client.open(path, method=method, data=body)
    assert response.status_code == status
    assert response.json == {
        "error": {"field": field, "message": response.json["error"]["message"]}
    }
