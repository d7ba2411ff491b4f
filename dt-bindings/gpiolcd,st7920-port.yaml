# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/gpiolcd,st7920-port.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: The serial port of an ST7920

maintainers:
  - gpiolcd maintainers <maintainers@users.noreply.gpiolcd.example>

description:
  A gpiolcd,st7920-spi display refers to this node. The chip cannot share its bus.

properties:
  compatible:
    const: gpiolcd,st7920-port

  reg:
    maxItems: 1

  spi-cs-high: true

  spi-max-frequency:
    maximum: 2500000

required:
  - compatible
  - reg
  - spi-cs-high

additionalProperties: false
