"""Answer → scene; scene → Plotly figure; scene → SVG."""
