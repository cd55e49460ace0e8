discover:
  headers: [packet.hpp, link.hpp]
customization:
  members:
    net::Link::transmit:
      snake_case: true
      arguments:
        data: { length: dataSize }
        maxHops: { name: limit }
        sent: { direction: out }
