# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/gpiolcd,backpack-port.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: A PCF8574 whose lines are all one display's

maintainers:
  - gpiolcd maintainers <maintainers@users.noreply.gpiolcd.example>

description:
  The display's GPIO properties name its lines. Nothing else can use them, because
  the display's driver sends many writes in one message.

properties:
  compatible:
    const: gpiolcd,backpack-port

  reg:
    maxItems: 1

  gpio-controller: true

  "#gpio-cells":
    const: 2

required:
  - compatible
  - reg
  - "#gpio-cells"

additionalProperties: false
