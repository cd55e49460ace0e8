import numpy as np
from scores import IntVector, Player, add_bonus

player = Player()
player.points = IntVector([1, 2])
add_bonus(player.points)  # as an argument
player.points.append(4)  # through a field
player.penalties().append(7)  # through a getter
print(player.points, player.total())

view = np.asarray(player.points)
view *= 2
print(player.points, player.total())
