import { Injectable } from "@nestjs/common";

@Injectable()
export class Prices {
  of(product: string) {
    return product.length;
  }
}
