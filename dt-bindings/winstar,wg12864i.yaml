# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/winstar,wg12864i.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: 128x64 and 192x64 modules with KS0108 controllers

maintainers:
  - gpiolcd maintainers <maintainers@users.noreply.gpiolcd.example>

allOf:
  - $ref: gpiolcd-graphic.yaml#

properties:
  compatible:
    const: winstar,wg12864i

  data-gpios:
    minItems: 8

  cs-gpios:
    description:
      A select for each chip from the left, or two that are encoded.
    minItems: 2
    maxItems: 3

  gpiolcd,width:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Dots across.
    enum: [128, 192]
    default: 128

  gpiolcd,encoded-selects:
    type: boolean
    description:
      The selects carry the chip's number, high bit first.

  gpiolcd,oscillator-khz:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The slowest controller oscillator to allow for.
    minimum: 50
    maximum: 400
    default: 200

  gpiolcd,data-level-shifted:
    type: boolean
    description:
      The data lines are safe to read, so the busy flag may be polled, and the
      module is checked once a second.

dependencies:
  gpiolcd,data-level-shifted: [rw-gpios]

required:
  - enable-gpios
  - cs-gpios

unevaluatedProperties: false
