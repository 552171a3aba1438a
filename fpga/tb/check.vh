// What every test bench shares: a clock, checks, and an end to a run that hangs.
reg clk = 1'b0;
always #50 clk = !clk;

integer checks = 0;

task automatic check(input ok, input [8*64-1:0] what);
  begin
    checks = checks + 1;
    if (ok !== 1'b1) $fatal(1, "FAIL: %0s", what);
  end
endtask

// Returns just after the edge, when the outputs have settled and the inputs may change.
task automatic tick(input integer count);
  repeat (count) @(posedge clk) #1;
endtask

task pass;
  begin
    $display("PASS: %0d checks", checks);
    $finish;
  end
endtask

initial #40_000_000 $fatal(1, "FAIL: timed out");
