# geo.Point, not geo.geo.Point
root_namespace: geo
