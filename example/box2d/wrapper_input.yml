discover:
  headers: [box2d/box2d.h]
  paths: ["box2d/*.h"]

customization:
  members:
    b2PolygonShape::Set:
      arguments:
        points: { length: count }
      inject:
        start: |
          if ($count < 3 || $count > b2_maxPolygonVertices) throw py::value_error("a polygon has 3 to 8 points");

    b2World::Step: { release_gil: true }

    # A body takes its fixtures and joints with it.
    b2Body::CreateFixture:
      result: { parent: self }
    b2World::DestroyBody:
      arguments:
        body: { owner: cpp, nullable: false }
      inject:
        start: |
          for (b2JointEdge* edge = $body->GetJointList(); edge; edge = edge->next) autobind::invalidate(edge->joint);
    b2World::DestroyJoint:
      arguments:
        joint: { owner: cpp, nullable: false }
    b2Body::DestroyFixture:
      arguments:
        fixture: { owner: cpp }
