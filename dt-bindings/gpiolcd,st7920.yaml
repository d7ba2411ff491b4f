# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/gpiolcd,st7920.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Graphic modules with an ST7920 controller

maintainers:
  - gpiolcd maintainers <maintainers@users.noreply.gpiolcd.example>

allOf:
  - $ref: gpiolcd-graphic.yaml#

properties:
  compatible:
    enum:
      - gpiolcd,st7920
      - gpiolcd,st7920-spi

  gpiolcd,spi:
    $ref: /schemas/types.yaml#/definitions/phandle
    description:
      The gpiolcd,st7920-port that a serial module is wired to.

  gpiolcd,fast:
    type: boolean
    description:
      Use waits that are shorter than the datasheet's, but that real chips take.

  gpiolcd,width:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Dots across; only 128 with 64 rows.
    multipleOf: 16
    minimum: 16
    maximum: 256
    default: 128

  gpiolcd,height:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Dots down.
    enum: [32, 64]
    default: 64

  gpiolcd,oscillator-khz:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The slowest controller oscillator to allow for.
    minimum: 100
    maximum: 2000
    default: 470

  gpiolcd,data-level-shifted:
    type: boolean
    description:
      The data lines are safe to read, so the busy flag may be polled, and the
      module is checked once a second.

dependencies:
  gpiolcd,data-level-shifted: [rw-gpios]
  gpiolcd,fast: [ 'gpiolcd,spi' ]

if:
  properties:
    compatible:
      const: gpiolcd,st7920-spi
then:
  required:
    - gpiolcd,spi
else:
  required:
    - enable-gpios

unevaluatedProperties: false
