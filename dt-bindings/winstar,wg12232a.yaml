# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/winstar,wg12232a.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: 122x32 modules with two SED1520 controllers

maintainers:
  - gpiolcd maintainers <maintainers@users.noreply.gpiolcd.example>

allOf:
  - $ref: gpiolcd-graphic.yaml#

properties:
  compatible:
    enum:
      - powertip,pg12232
      - winstar,wg12232a

  data-gpios:
    minItems: 8

  cs-gpios:
    description:
      CS1 and CS2, on a module with a shared E.
    maxItems: 2

  gpiolcd,bus-80:
    type: boolean
    description:
      Use the 80-family bus. E is /RD, R/W is /WR, and RES rests low.

  gpiolcd,swap-halves:
    type: boolean
    description:
      The first chip drives the right half.

  gpiolcd,reversed-halves:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Bit 0 if the left half runs backwards, and bit 1 if the right does.
    maximum: 3

dependencies:
  gpiolcd,bus-80: [cs-gpios, rw-gpios]

if:
  properties:
    compatible:
      const: powertip,pg12232
then:
  required:
    - cs-gpios
else:
  properties:
    cs-gpios: false
    enable-gpios:
      minItems: 2

required:
  - enable-gpios

unevaluatedProperties: false
