enums:
  OrderStatus: [new, awaiting payment, shipped]

entities:
  Customer:
    doc: |
      Someone who has placed an order.

      Rows are kept for seven years.
    fields:
      id: &key {type: integer, key: true}
      fullName: {type: text}
      country: {type: text, default: Côte d'Ivoire}
  PurchaseOrder:
    doc: One checkout.
    fields:
      id: *key
      customerID: {type: integer, references: Customer}
      status: {type: OrderStatus, default: new}
      total: {type: real, default: 0.0}
