// A member two objects deep appears on the outer one. A dotted path names the place, and `Pick` the members.
import { delegateTo } from "ts-delegate-to";

interface Address {
  street: string;
  city: string;
}

class Order extends delegateTo<Pick<Address, "city">>("customer.address") {
  constructor(readonly customer: { address: Address }) {
    super();
  }
}

const order = new Order({ address: { street: "Rua Augusta", city: "Porto" } });
order.city = "Lisbon";
console.log(order.city, order.customer.address.city, "street" in order);
// → Lisbon Lisbon false
