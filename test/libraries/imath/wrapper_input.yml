discover: {headers: [Imath/ImathVec.h, Imath/ImathMatrix.h, Imath/ImathBox.h, Imath/ImathQuat.h, Imath/half.h], paths: ["Imath/*.h"]}
