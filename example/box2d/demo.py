from box2d import b2_dynamicBody, b2BodyDef, b2PolygonShape, b2Vec2, b2World

world = b2World(b2Vec2(0, -10))
definition = b2BodyDef()
definition.type = b2_dynamicBody
body = world.CreateBody(definition)
triangle = b2PolygonShape()
triangle.Set([b2Vec2(0, 0), b2Vec2(1, 0), b2Vec2(0, 1)])
body.CreateFixture(triangle, 1.0)
for _ in range(60):
    world.Step(1 / 60, 8, 3)
print(f"fell to {body.GetPosition().y:.1f}")

world.DestroyBody(body)
try:
    body.GetPosition()
except ValueError:
    print("the body is gone")
