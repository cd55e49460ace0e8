"""Box2D: the global namespace, objects that a world owns, and callbacks."""

import gc
import unittest
from pathlib import Path

import m
from reach import reach


def add_body(world, kind, x, y, shape):
    definition = m.b2BodyDef()
    definition.type = kind
    definition.position = m.b2Vec2(x, y)
    body = world.CreateBody(definition)
    body.CreateFixture(shape, density=1.0)
    return body


def box(half_width, half_height):
    shape = m.b2PolygonShape()
    shape.SetAsBox(half_width, half_height)
    return shape


def scene():
    """A floor whose top is at y = 0, and a 2 x 2 crate above it."""
    world = m.b2World(m.b2Vec2(0, -10))
    floor = add_body(world, m.b2_staticBody, 0, -1, box(20, 1))
    crate = add_body(world, m.b2_dynamicBody, 0, 5, box(1, 1))
    return world, floor, crate


def run(world, steps):
    for _ in range(steps):
        world.Step(1 / 60, velocityIterations=8, positionIterations=3)


def xy(vector):
    return vector.x, vector.y


class Box2D(unittest.TestCase):
    def test_vectors_and_shapes(self):
        v = m.b2Vec2(3, 4)
        self.assertEqual(v.Length(), 5)
        self.assertEqual(xy(2.0 * v - m.b2Vec2(1, 1)), (5, 7))
        self.assertEqual(m.b2Dot(v, -v), -25)
        self.assertEqual(m.b2Cross(v, m.b2Vec2(1, 0)), -4)
        self.assertEqual(xy(m.b2Cross(v, 1.0)), (4, -3))
        shape = box(2, 1)
        self.assertEqual([xy(p) for p in shape.m_vertices[: shape.m_count]], [(-2, -1), (2, -1), (2, 1), (-2, 1)])
        mass = m.b2MassData()
        shape.ComputeMass(mass, 3.0)
        self.assertAlmostEqual(mass.mass, 24, places=4)

    def test_crate_falls_and_comes_to_rest(self):
        world, _, crate = scene()
        run(world, 30)
        self.assertAlmostEqual(crate.GetLinearVelocity().y, -5.0, places=3)
        run(world, 150)
        self.assertAlmostEqual(crate.GetPosition().y, 1.015, places=3)
        self.assertFalse(crate.IsAwake())

    def test_world_keeps_a_python_contact_listener(self):
        touched = []

        class Listener(m.b2ContactListener):
            def BeginContact(self, contact):
                touched.append((contact.GetFixtureA().GetBody(), contact.GetFixtureB().GetBody()))

        world, floor, crate = scene()
        world.SetContactListener(Listener())
        gc.collect()
        run(world, 120)
        self.assertEqual(len(touched), 1)
        self.assertIs(touched[0][0], floor)
        self.assertIs(touched[0][1], crate)

    def test_ray_cast_callback_written_in_python(self):
        class Nearest(m.b2RayCastCallback):
            def ReportFixture(self, fixture, point, normal, fraction):
                self.body, self.point, self.normal = fixture.GetBody(), xy(point), xy(normal)
                return fraction

        world, _, crate = scene()
        hit = Nearest()
        world.RayCast(hit, m.b2Vec2(0, 10), m.b2Vec2(0, -6))
        self.assertIs(hit.body, crate)
        self.assertEqual((hit.point, hit.normal), ((0, 6), (0, 1)))

    def test_motorised_joint(self):
        world, floor, crate = scene()
        definition = m.b2RevoluteJointDef()
        definition.Initialize(floor, crate, crate.GetWorldCenter())
        definition.enableMotor = True
        definition.motorSpeed = 2.0
        definition.maxMotorTorque = 1000.0
        joint = world.CreateJoint(definition)
        self.assertIs(type(joint), m.b2RevoluteJoint)
        self.assertIs(joint.GetBodyB(), crate)
        run(world, 30)
        self.assertAlmostEqual(joint.GetJointAngle(), 1.0, places=3)

    def test_fixture_from_a_definition(self):
        world, _, crate = scene()
        circle = m.b2CircleShape()
        circle.m_radius = 0.5
        definition = m.b2FixtureDef()
        definition.shape = circle
        definition.density = 2.0
        fixture = crate.CreateFixture(definition)
        self.assertIs(type(fixture.GetShape()), m.b2CircleShape)
        self.assertIs(fixture.GetType(), m.b2Shape.e_circle)
        self.assertAlmostEqual(crate.GetMass(), 5.5708, places=3)
        self.assertIs(world.GetBodyList(), crate)
        self.assertIsNone(crate.GetNext().GetNext())

    def test_body_outlives_the_world_variable(self):
        world, floor, crate = scene()
        del world, floor
        gc.collect()
        _reuse_freed_memory = [m.b2World(m.b2Vec2(0, 0)) for _ in range(20)]
        run(crate.GetWorld(), 180)
        self.assertEqual(crate.GetWorld().GetBodyCount(), 2)
        self.assertAlmostEqual(crate.GetPosition().y, 1.015, places=3)

    def test_reach(self):
        share, missing = reach(m, Path(__file__).with_name("api.txt"))
        print(f"reach: {share:.1%}")
        self.assertGreaterEqual(share, 0.93, f"{len(missing)} names are missing, such as {missing[:20]}")
