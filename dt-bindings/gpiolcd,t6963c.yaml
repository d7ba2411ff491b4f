# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/gpiolcd,t6963c.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Graphic modules with a T6963C controller

maintainers:
  - gpiolcd maintainers <maintainers@users.noreply.gpiolcd.example>

allOf:
  - $ref: gpiolcd-graphic.yaml#

properties:
  compatible:
    const: gpiolcd,t6963c

  data-gpios:
    minItems: 8

  rw-gpios:
    description: /WR. The entry gives the level of the pin, so it is not active low.

  enable-gpios:
    description: /RD, likewise. Without it, the pin must be strapped high.
    maxItems: 1

  cs-gpios:
    description:
      /CE. Without it, the pin must be grounded.
    maxItems: 1

  gpiolcd,width:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Dots across.
    multipleOf: 8
    minimum: 8
    maximum: 256
    default: 240

  gpiolcd,height:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Dots down.
    multipleOf: 16
    minimum: 16
    maximum: 128
    default: 64

  gpiolcd,font-width:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The dots in a byte, as the FS pin is strapped.
    enum: [6, 8]
    default: 8

  gpiolcd,negative:
    type: boolean
    description:
      A driven dot is light.

  gpiolcd,ram-bytes:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The fitted RAM. What a frame leaves over is used for scrolling.
    maximum: 65536

  gpiolcd,oscillator-khz:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The slowest controller oscillator to allow for.
    minimum: 400
    maximum: 5500
    default: 1966

  gpiolcd,data-level-shifted:
    type: boolean
    description:
      The data lines are safe to read, so the busy flag may be polled, and the
      module is checked once a second.

dependencies:
  gpiolcd,data-level-shifted: [enable-gpios]

required:
  - rw-gpios

unevaluatedProperties: false
