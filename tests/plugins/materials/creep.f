C     A UMAT of plane stress in the old style, which keeps its moduli
C     from call to call. Its strain 11 creeps at the rate
C     A (1 + TEMP/100) times stress 22, so its tangent is unsymmetric.
C     PROPS: E, A, and a fault to commit. Poisson's ratio is 0.
      subroutine umat(stress,statev,ddsdde,sse,spd,scd,rpl,ddsddt,
     & drplde,drpldt,stran,dstran,time,dtime,temp,dtemp,predef,dpred,
     & cmname,ndi,nshr,ntens,nstatv,props,nprops,coords,drot,pnewdt,
     & celent,dfgrd0,dfgrd1,noel,npt,layer,kspt,kstep,kinc)
      include 'aba_param.inc'
      character*80 cmname
      character*8 charv(1)
      dimension stress(ntens),statev(*),ddsdde(ntens,ntens),
     & stran(ntens),dstran(ntens),time(2),props(nprops),intv(1),
     & realv(1),rate(3),ps(3),an(3,3),back(3)
      common /moduli/ e, calls
      if (ndi.ne.2 .or. nshr.ne.1 .or. cmname.ne.'METAL') call xit
      e = props(1)
      fault = props(3)
      calls = calls + 1
      if (fault.eq.1) e = e*(1 + 1d-3*calls)
      if (time(2).eq.0) statev(1) = 0
      do 10 i = 1, 3
   10 rate(i) = dstran(i)/dtime
      a = props(2)*(1 + (temp + dtemp)/100)
      ddsdde(1,1) = e
      ddsdde(2,2) = e
      ddsdde(3,3) = e/2
      ddsdde(1,2) = -e*a*dtime*e
      stress(2) = stress(2) + e*rate(2)*dtime
      stress(3) = stress(3) + e*rate(3)*dtime/2
      stress(1) = stress(1) + e*(rate(1) - a*stress(2))*dtime
      statev(1) = statev(1) + a*stress(2)*dtime
      statev(2) = time(2) + dtime
      if (dtime.gt.limit(fault)) pnewdt = 0.5d0
      if (dtime.gt.1d-9) statev(3) = max(statev(3), dtime)
      if (time(2).gt.500) then
        realv(1) = 500
        if (fault.eq.2) stop
        if (fault.eq.3) call xit
        if (fault.eq.4) call stdb_abqerr(-1,'past %R',intv,realv,charv)
      end if
C     Turning the strain (2, -1, 4) to its principal axes, where it is
C     3 and -2, leaves no shear. This gives 3*(-2) + 0 + 0.
      call sprind([2d0,-1d0,0d0,4d0,0d0,0d0],ps,an,2,3,3)
      call rotsig([2d0,-1d0,4d0],an,back,2,2,1)
      statev(4) = back(1)*back(2) + abs(back(3)) + abs(back(1) - ps(1))
      call sprinc([2d0,-1d0,2d0],ps,1,2,1)
      statev(5) = maxval(ps)
      end

      integer function limit(fault)
      real*8 fault
      limit = merge(20, 2000000000, fault.eq.5)
      end
