// A node with an algorithm of your own. That is in rumour.c, so that it also builds for the host.
#include <RadiorigNode.h>

extern "C" const rr_algorithm rumour;

const rr_algorithm *const algorithms[] = {&rumour, nullptr};
RadiorigNode<> node;

void setup() {
  Serial.begin(115200);
  node.begin(Serial, "arduino-rumour", algorithms);
}

void loop() {
  node.poll();
}
