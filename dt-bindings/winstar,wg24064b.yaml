# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/winstar,wg24064b.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Graphic modules with an LC7981 or HD61830 controller

maintainers:
  - gpiolcd maintainers <maintainers@users.noreply.gpiolcd.example>

allOf:
  - $ref: gpiolcd-graphic.yaml#

properties:
  compatible:
    const: winstar,wg24064b

  data-gpios:
    minItems: 8

  cs-gpios:
    description:
      /CS. Without it, the pin must be grounded.
    maxItems: 1

  gpiolcd,width:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Dots across, a multiple of 16.
    minimum: 16
    maximum: 256
    default: 240

  gpiolcd,height:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Dots down.
    minimum: 8
    maximum: 128
    default: 64

  gpiolcd,positive:
    type: boolean
    description:
      A driven dot is dark.

  gpiolcd,ram-bytes:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The fitted RAM. What a frame leaves over is used for scrolling.
    maximum: 65536

  gpiolcd,oscillator-khz:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The slowest controller oscillator to allow for.
    minimum: 100
    maximum: 2500
    default: 500

  gpiolcd,data-level-shifted:
    type: boolean
    description:
      The data lines are safe to read, so the busy flag may be polled, and the
      module is checked once a second.

dependencies:
  gpiolcd,data-level-shifted: [rw-gpios]

required:
  - enable-gpios

unevaluatedProperties: false
