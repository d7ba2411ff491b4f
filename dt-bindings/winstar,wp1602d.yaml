# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/winstar,wp1602d.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Character modules with an HD44780-type controller

maintainers:
  - gpiolcd maintainers <maintainers@users.noreply.gpiolcd.example>

allOf:
  - $ref: gpiolcd-common.yaml#

properties:
  compatible:
    const: winstar,wp1602d

  display-width-chars:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Columns; at most 20 with four rows.
    minimum: 2
    maximum: 40
    default: 16

  display-height-chars:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Rows.
    enum: [1, 2, 4]
    default: 2

  gpiolcd,rom:
    $ref: /schemas/types.yaml#/definitions/string
    description: The character ROM.
    enum: [cyrillic, a00, a02]
    default: cyrillic

  gpiolcd,raw:
    type: boolean
    description:
      Take ROM codes rather than UTF-8.

  gpiolcd,oscillator-khz:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The slowest controller oscillator to allow for.
    minimum: 50
    maximum: 500
    default: 190

  gpiolcd,data-level-shifted:
    type: boolean
    description:
      The data lines are safe to read, so the busy flag is polled.

dependencies:
  gpiolcd,data-level-shifted: [rw-gpios]

unevaluatedProperties: false
