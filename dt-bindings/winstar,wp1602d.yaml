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
    oneOf:
      - enum:
          - gpiolcd,hd44780
          - winstar,wp1602d
      - description: A module whose lines are those of a PCF8574
        const: gpiolcd,backpack

  display-width-chars:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Columns; with four rows, at most 20 unless there are two enable-gpios.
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
    description:
      The character ROM. The default is cyrillic for a WP1602D, and otherwise a00.
    enum: [cyrillic, a00, a02]

  gpiolcd,charset:
    $ref: /schemas/types.yaml#/definitions/string
    description: What a byte means that is not UTF-8.
    enum: [cp1252, cp1251, rom]
    default: cp1252

  gpiolcd,linear:
    type: boolean
    description:
      A 16x1 has all its cells on the first line, as a WP1602D does.

  gpiolcd,ws0010:
    type: boolean
    description:
      The controller is Winstar's for OLEDs.

  gpiolcd,single-writes:
    type: boolean
    description:
      Send each write to a gpiolcd,backpack-port in an I2C message of its own.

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
      The data lines are safe to read, so the busy flag may be polled, and the
      module is checked once a second.

dependencies:
  gpiolcd,data-level-shifted: [rw-gpios]

required:
  - enable-gpios

unevaluatedProperties: false
