import sys
import threading

import box2d as b2
import pytest

TRIANGLE = [b2.b2Vec2(0, 0), b2.b2Vec2(1, 0), b2.b2Vec2(0, 1)]


def add_body(world):
    definition, shape = b2.b2BodyDef(), b2.b2PolygonShape()
    definition.type = b2.b2_dynamicBody
    shape.Set(TRIANGLE)
    body = world.CreateBody(definition)
    return body, body.CreateFixture(shape, 1.0)


def test_polygon_takes_a_list_of_points():
    shape = b2.b2PolygonShape()
    shape.Set(TRIANGLE)
    assert shape.m_count == 3
    with pytest.raises(ValueError, match="3 to 8"):
        shape.Set(TRIANGLE[:2])


def test_step_releases_the_gil():
    world, go, ran = b2.b2World(b2.b2Vec2(0, -10)), threading.Event(), []
    for _ in range(20):
        add_body(world)
    other = threading.Thread(target=lambda: (go.wait(), ran.append(True)))
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)  # so only a call that releases the GIL lets the other thread run
    try:
        other.start()
        go.set()
        for _ in range(100_000):
            if not ran:
                world.Step(1 / 60, 8, 3)
        assert ran
    finally:
        sys.setswitchinterval(interval)
        other.join()


def test_destroyed_body_raises_with_all_that_belonged_to_it():
    world = b2.b2World(b2.b2Vec2(0, -10))
    (body, fixture), (other, _) = add_body(world), add_body(world)
    definition = b2.b2RevoluteJointDef()
    definition.Initialize(body, other, b2.b2Vec2(0, 0))
    joint, position = world.CreateJoint(definition), body.GetPosition()
    world.DestroyBody(body)
    for use in [body.GetMass, fixture.GetDensity, joint.GetType, position.Length, lambda: world.DestroyBody(body)]:
        with pytest.raises(ValueError, match="disowned"):
            use()
    assert other.GetMass() > 0
    # Box2D puts the next body in the same memory.
    assert add_body(world)[0].GetMass() > 0
