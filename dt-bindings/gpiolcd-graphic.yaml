# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/gpiolcd-graphic.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: What all graphic modules have

maintainers:
  - gpiolcd maintainers <maintainers@users.noreply.gpiolcd.example>

allOf:
  - $ref: gpiolcd-common.yaml#

properties:
  reset-gpios:
    description:
      RES, active low. Without it, the pin must be strapped.
    maxItems: 1

  rotation:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Degrees by which the picture is turned clockwise.
    enum: [0, 90, 180, 270]

  width-mm:
    description: The width of the active area.

  height-mm:
    description: The height of the active area.

  gpiolcd,depth:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Bits in a pixel of the first mode.
    enum: [1, 8, 16, 32]
    default: 32

  gpiolcd,fb-number:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The N that is wanted in /dev/fbN, where the kernel allows a choice.
    maximum: 31

  gpiolcd,dither:
    type: boolean
    description:
      Use an ordered dither instead of a threshold.

  gpiolcd,invert:
    type: boolean
    description:
      Swap dark and light.

  gpiolcd,mirror-x:
    type: boolean
    description:
      Swap left and right, before any rotation.

  gpiolcd,mirror-y:
    type: boolean
    description:
      Swap top and bottom, before any rotation.

additionalProperties: true
