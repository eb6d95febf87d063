// The Toffoli gate from seven T gates: 4abc = a + b + c - (a^b) - (a^c) - (b^c) + (a^b^c).
OPENQASM 2.0;
include "qelib1.inc";

gate parity(angle) a, b { cx a, b; u1(angle) b; cx a, b; }

qreg q[3];
h q[2];
t q;
parity(-pi/4) q[0], q[1];
parity(-pi/4) q[0], q[2];
parity(-pi/4) q[1], q[2];
cx q[0], q[1];
parity(pi/4) q[1], q[2];
cx q[0], q[1];
h q[2];
