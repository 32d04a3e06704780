// A client opens a connection, and the server streams data over it. Either side
// may ask to close it, and it is closed once both have said so. Channel 0 leads
// to the server, and channel 1 to the client.
scm connection :

nb_channels = 2 ;

parameters :
  int open ; int data ; int close ;

automaton client :
  initial : 0
  state 0 :                          // closed
    to 1 : when true , 0 ! open ;
  state 1 :                          // open
    to 1 : when true , 1 ? data ;
    to 0 : when true , 0 ! close ;   // BUG: does not wait for the answer
    to 3 : when true , 1 ? close ;
  state 2 :                          // has asked to close
    to 2 : when true , 1 ? data ;
    to 0 : when true , 1 ? close ;
  state 3 :                          // has been asked to close
    to 0 : when true , 0 ! close ;

automaton server :
  initial : 0
  state 0 :                          // closed
    to 1 : when true , 0 ? open ;
  state 1 :                          // open
    to 1 : when true , 1 ! data ;
    to 2 : when true , 1 ! close ;
    to 3 : when true , 0 ? close ;
  state 2 :                          // has asked to close
    to 0 : when true , 0 ? close ;
  state 3 :                          // has been asked to close
    to 0 : when true , 1 ! close ;

bad_states :
  // Data is on its way to a client that has closed.
  (automaton client : in 0 : true
   with (open | close)^* . # . close^* . data . (data | close)^*)
  // A closed server is asked to close.
  (automaton server : in 0 : true
   with close . (open | close)^* . # . (data | close)^*)
