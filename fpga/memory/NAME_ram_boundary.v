// A synthesis boundary: wires that the optimiser cannot see through. A check behind them looks at
// the real nets, and is neither removed as always true nor merged with the logic that it checks.
//
// No LUT may read both sides, or two constant ones from behind a boundary: nextpnr's router can
// loop forever on a LUT that has the same net on two inputs.
`ifndef MULLER_FLATTEN
(* keep_hierarchy = "yes", syn_hier = "hard" *)
`endif
module NAME_ram_boundary #(
  parameter Bits = 1
) (
  input  wire [Bits-1:0] in_i,
  output wire [Bits-1:0] out_o
);

  (* dont_touch = "true", syn_keep = 1 *) wire [Bits-1:0] kept;
  assign kept = in_i;
  assign out_o = kept;

endmodule
