// A sales report for each of many days, in stages that each fill a new array.
#include <stdio.h>
#include <stdlib.h>

typedef struct { long region, units, price; } Order;

static long charge(Order order) {
  long full = order.units * order.price;
  return order.units >= 5 ? full - full / 10 : full;
}

static long large_sales(const Order *orders, long count, long region) {
  long found = 0, kept = 0, total = 0;
  Order *local = malloc(count * sizeof *local);
  for (long i = 0; i < count; i++)
    if (orders[i].region == region) local[found++] = orders[i];
  long *amounts = malloc(found * sizeof *amounts), *large = malloc(found * sizeof *large);
  for (long i = 0; i < found; i++) amounts[i] = charge(local[i]);
  for (long i = 0; i < found; i++)
    if (amounts[i] >= 500) large[kept++] = amounts[i];
  for (long i = 0; i < kept; i++) total += large[i];
  free(local);
  free(amounts);
  free(large);
  return total;
}

int main(void) {
  long count = 2000, total = 0;
  for (long day = 1; day <= 250; day++) {
    Order *orders = malloc(count * sizeof *orders);
    for (long id = 1; id <= count; id++) {
      long noise = (id * 7919 + day) * 48271 % 2147483647;
      orders[id - 1] = (Order){noise % 4, noise % 9 + 1, noise % 491 + 10};
    }
    long best = 0;
    for (long region = 0; region < 4; region++) {
      long sales = large_sales(orders, count, region);
      if (sales > best) best = sales;
    }
    total += best;
    free(orders);
  }
  printf("%ld\n", total);
}
