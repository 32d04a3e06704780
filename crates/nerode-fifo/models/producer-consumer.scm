// A producer sends batches of items, as fast as it likes.
// The consumer must never get an item outside a batch.
scm producer_consumer :

nb_channels = 1 ;

parameters :
  int open ; int item ; int close ;

automaton producer :
  initial : 0
  state 0 :                          // between batches
    to 1 : when true , 0 ! open ;
  state 1 :                          // in a batch
    to 1 : when true , 0 ! item ;
    to 0 : when true , 0 ! close ;

automaton consumer :
  initial : 0
  state 0 :                          // between batches
    to 1 : when true , 0 ? open ;
    to 2 : when true , 0 ? item ;
  state 1 :                          // in a batch
    to 1 : when true , 0 ? item ;
    to 0 : when true , 0 ? close ;
  state 2 :                          // got a stray item

bad_states :
  (automaton consumer : in 2 : true)
