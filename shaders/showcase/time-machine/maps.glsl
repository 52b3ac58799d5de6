// In the atlas.
layout(set = 1, binding = 1) uniform sampler2D baseColor;
layout(set = 1, binding = 2) uniform sampler2D ageing;
layout(set = 1, binding = 3) uniform sampler2D ambient;
layout(set = 1, binding = 4) uniform sampler2D floorAmbient;

// Repeating.
layout(set = 1, binding = 5) uniform sampler2D lightRust;
layout(set = 1, binding = 6) uniform sampler2D deepRust;
layout(set = 1, binding = 7) uniform sampler2D bubbleHeight;
layout(set = 1, binding = 8) uniform sampler2D bubbleSurround;
layout(set = 1, binding = 9) uniform sampler2D wear;

// Tables.
layout(set = 1, binding = 10) uniform sampler2D rustTable;
layout(set = 1, binding = 11) uniform sampler2D lacquerTable;

// The light.
layout(set = 1, binding = 0) uniform sampler2DShadow shadowMap;
layout(set = 1, binding = 12) uniform sampler2D spotMask;
layout(set = 1, binding = 13) uniform samplerCube newEnvironment;
layout(set = 1, binding = 14) uniform samplerCube oldEnvironment;
