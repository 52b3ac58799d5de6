// The attributes of a Mesh, but for the tangent.
layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec2 texCoord;
layout(location = 4) in vec4 vertexColor;
