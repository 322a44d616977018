// The board as a node. Upload this, close the serial monitor, and run: rig conform serial:PORT
#include <RadiorigNode.h>

const rr_algorithm *const algorithms[] = {&rr_kb,    &rr_kb_fast,   &rr_tdma,
                                          &rr_decay, &rr_piecemeal, nullptr};
RadiorigNode<> node;

void setup() {
  Serial.begin(115200);
  node.begin(Serial, "arduino", algorithms);
}

void loop() {
  node.poll();
}
